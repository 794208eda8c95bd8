namespace RigController.Cli.Commands;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>The run tripped, aborted or was stopped, or a check found something.</summary>
    public const int Finding = 1;

    /// <summary>Bad input or missing hardware.</summary>
    public const int BadInput = 2;
}
