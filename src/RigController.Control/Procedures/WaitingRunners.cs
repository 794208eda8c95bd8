using RigController.Control.Ticking;
using RigController.Model.Procedures;

namespace RigController.Control.Procedures;

internal sealed class RequireRunner(RequireStep step, Stage stage) : Runner(step, stage)
{
    private double _holds;

    protected override Progress Prepare() => Stage.Need(step.Condition, out _holds);

    protected override Progress Continue() => _holds != 0 ? Progress.Done : Stage.Abort(step.Condition.Text, step.Message);
}

internal sealed class WaitRunner(WaitStep step, Stage stage) : Runner(step, stage)
{
    private long _ticks;

    protected override Progress Prepare() => Stage.NeedTicks(step.Duration, 0, out _ticks);

    protected override Progress Continue() =>
        Elapsed >= _ticks || Stage.Skips(Step)
            ? Progress.Done
            : Stage.Show(Step, Elapsed, _ticks, Allowance.Pause | Allowance.Skip);
}

internal sealed class WaitUntilRunner(WaitUntilStep step, Stage stage) : Runner(step, stage)
{
    private Persistence _held;
    private long _holdTicks;
    private long _timeout;

    protected override Progress Prepare()
    {
        _held = default;
        var progress = Stage.NeedTicks(step.For, 0, out _holdTicks);
        return progress == Progress.Done ? Stage.NeedTicks(step.Timeout, Clock.Never, out _timeout) : progress;
    }

    protected override Progress Continue()
    {
        // In a finally, a cool-down whose sensor has failed still waits out its time-out.
        if (!Stage.Core.Guard.Rely(Step.Sources) && _timeout == Clock.Never && !step.Condition.Holds(Values))
        {
            return Progress.Blind;
        }

        if (_held.Reaches(step.Condition.Holds(Values), Stage.Now, _holdTicks) || Stage.Skips(Step))
        {
            return Progress.Done;
        }

        return Elapsed >= _timeout
            ? Stage.Abort("timeout", step.Message)
            : Stage.Show(Step, Elapsed, _timeout, Allowance.Pause | Allowance.Skip);
    }
}

internal sealed class PromptRunner(PromptStep step, Stage stage) : Runner(step, stage)
{
    private const string Unanswered = "The prompt was not answered in time.";

    private double _offered;
    private long _timeout;

    protected override Progress Prepare()
    {
        _offered = double.NaN;
        var progress = step.Default is null ? Progress.Done : Stage.Need(step.Default, out _offered);
        _offered = step.Answer?.Range.Clamp(_offered) ?? _offered;
        return progress == Progress.Done ? Stage.NeedTicks(step.Timeout, Clock.Never, out _timeout) : progress;
    }

    protected override Progress Continue()
    {
        var answered = Stage.Prompts.Ask(this, step, _offered, out var answer);
        if (!answered && !Stage.Skips(Step))
        {
            return Elapsed >= _timeout
                ? Stage.Abort("timeout", Unanswered)
                : Stage.Show(Step, Elapsed, _timeout, Allowance.Skip);
        }

        Stage.Prompts.Withdraw(this);
        if (step.Answer is { } variable)
        {
            Stage.SetVariable(variable.Signal, answered ? answer : double.NaN);
        }

        return Progress.Done;
    }

    protected override bool Abandon()
    {
        Stage.Prompts.Withdraw(this);
        return true;
    }
}
