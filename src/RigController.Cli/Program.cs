using RigController.Cli.Commands;

return await RigCommandLine.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
