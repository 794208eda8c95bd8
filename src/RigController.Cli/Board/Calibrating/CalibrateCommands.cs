using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Model.Diagnostics;
using RigController.Records.Calibrations;
using RigController.Records.Runs;

namespace RigController.Cli.Board.Calibrating;

internal static class CalibrateCommands
{
    public static Command Create() => new("calibrate", "Correct inputs against a reference, and keep the history.")
    {
        new Zero(),
        new TwoPoint(),
        new Bath(),
        new Clear(),
        new History(),
    };

    private sealed class Zero : CalibrateCommand
    {
        private readonly Option<string> _to = new("--to")
        {
            Description = "What they should read. Default: 0 in their own unit.",
            HelpName = "VALUE",
        };

        public Zero()
            : base("zero", "Shift inputs so that they now read zero, or a known value.") => Options.Add(_to);

        protected override async Task<IReadOnlyList<CalibrationRecord>> CalibrateAsync(Sitting sitting)
        {
            var zeros = sitting.Inputs.Select(input => input.Signal.Unit.ToSi(0)).Distinct().ToList();
            var reference = sitting.Value(_to) ?? (zeros is [var zero] ? zero : throw new BadInputException(
                "These inputs' units have different zeros. Give --to, or zero them one at a time."));
            return sitting.Calibrator.Shift("zero", await sitting.MeasureAsync(sitting.Inputs), reference);
        }
    }

    private sealed class Bath : CalibrateCommand
    {
        private readonly Option<string> _at = new("--at") { Description = "The bath's true value.", HelpName = "VALUE" };
        private readonly Option<string> _against = new("--against")
        {
            Description = "An input in the bath that is trusted.",
            HelpName = "INPUT",
        };

        public Bath()
            : base("bath", "Shift sensors in one bath so that they agree: with a value, with one of them, or with their mean.")
        {
            Options.Add(_at);
            Options.Add(_against);
        }

        protected override async Task<IReadOnlyList<CalibrationRecord>> CalibrateAsync(Sitting sitting)
        {
            var (calibrator, value) = (sitting.Calibrator, sitting.Value(_at));
            var trusted = sitting.Context.Get(_against) is { } name ? calibrator.Input(name) : null;
            var all = trusted is null ? sitting.Inputs : [.. sitting.Inputs.Union([trusted])];
            var problem = value is not null && trusted is not null ? "Give --at or --against, not both."
                : value is null && all.Count < 2 ? "One sensor needs a reference: give --at, or --against another."
                : all.DistinctBy(input => input.Signal.Measure.Dimension).Count() > 1
                    ? "These inputs do not measure the same kind of thing."
                : null;
            var readings = problem is null ? await sitting.MeasureAsync(all) : throw new BadInputException(problem);
            var reference = value
                ?? readings.Where(reading => trusted is null || reading.Input == trusted).Average(calibrator.Corrected);
            return calibrator.Shift("bath", [.. readings.Where(reading => reading.Input != trusted)], reference);
        }
    }

    private sealed class TwoPoint : CalibrateCommand
    {
        private readonly Option<string> _low = new("--low")
        {
            Description = "The first true value.",
            HelpName = "VALUE",
            Required = true,
        };
        private readonly Option<string> _high = new("--high")
        {
            Description = "The second true value.",
            HelpName = "VALUE",
            Required = true,
        };
        private readonly Option<string> _lowReads = Known("--low-reads");
        private readonly Option<string> _highReads = Known("--high-reads");

        public TwoPoint()
            : base("two-point", "Fit an input's gain and offset to two known values.")
        {
            foreach (var option in (Option[])[_low, _high, _lowReads, _highReads])
            {
                Options.Add(option);
            }
        }

        protected override async Task<IReadOnlyList<CalibrationRecord>> CalibrateAsync(Sitting sitting)
        {
            var input = sitting.Inputs is [var one]
                ? one
                : throw new BadInputException("A two-point calibration takes one input at a time.");
            var (low, high) = (sitting.Value(_low)!.Value, sitting.Value(_high)!.Value);
            var (lowReads, highReads) = (sitting.Value(_lowReads), sitting.Value(_highReads));
            if (low == high)
            {
                throw new BadInputException("--low and --high must differ.");
            }

            var first = await PointAsync(sitting, low, lowReads);
            return [sitting.Calibrator.TwoPoint(input, first, await PointAsync(sitting, high, highReads))];
        }

        private static Option<string> Known(string name) =>
            new(name)
            {
                Description = "The uncorrected reading there, if you have it; otherwise it is measured.",
                HelpName = "VALUE",
            };

        private static async Task<CalibrationPoint> PointAsync(Sitting sitting, double reference, double? known)
        {
            if (known is { } reading)
            {
                return new CalibrationPoint(reading, reference);
            }

            var (context, signal) = (sitting.Context, sitting.Inputs[0].Signal);
            await context.Words.WriteLineAsync(
                $"Bring {signal.Name} to {signal.Format(reference)}, let it settle, then press Enter.");
            return await context.Terminal.In.ReadLineAsync(context.Cancellation) is null
                ? throw new BadInputException(
                    "Nobody pressed Enter. In a script, give --low-reads and --high-reads. Nothing was stored.")
                : new CalibrationPoint((await sitting.MeasureAsync(sitting.Inputs))[0].Mean, reference);
        }
    }

    private sealed class Clear() : CalibrateCommand("clear", "Stop correcting inputs. Their history stays.")
    {
        protected override Task<IReadOnlyList<CalibrationRecord>> CalibrateAsync(Sitting sitting) =>
            Task.FromResult(sitting.Calibrator.Clear(sitting.Inputs));
    }

    private sealed class History : RigCommand
    {
        private readonly Argument<string> _rig = RigSource.Argument();

        public History()
            : base("history", "List a rig's calibrations, oldest first. Each input's last one is in force.") =>
                Arguments.Add(_rig);

        public override Task<int> RunAsync(CommandContext context)
        {
            var rig = RigSource.Load(context.Get(_rig));
            var records = new DataFolder(context.DataFolder).Calibrations.History(rig.Name);
            if (records.Count == 0)
            {
                context.Words.WriteLine($"{rig.Name} has no calibrations.");
            }

            CalibrateCommand.Report(context, rig, records);
            return Task.FromResult(ExitStatus.Success);
        }
    }
}
