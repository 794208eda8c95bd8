using System.CommandLine;
using RigController.Cli.Board.Calibrating;
using RigController.Cli.Board.Checkup;

namespace RigController.Cli.Board;

internal static class BoardCommands
{
    public static Command[] Create() =>
        [new DoctorCommand(), CalibrateCommands.Create(), new ResetCommand(), new ControlCommand()];
}
