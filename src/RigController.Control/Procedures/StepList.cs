using RigController.Model.Procedures;

namespace RigController.Control.Procedures;

/// <summary>Runs steps one after another. Those that take no time follow each other within one tick.</summary>
internal sealed class StepList(IEnumerable<Step> steps, Stage stage)
{
    private readonly Runner[] _runners = [.. steps.Select(step => Runner.Create(step, stage))];
    private int _at = int.MaxValue;
    private bool _hasBegun;

    public bool IsDone => _at >= _runners.Length;

    public void Begin() => (_at, _hasBegun) = (0, false);

    public Progress Advance()
    {
        for (; !IsDone; _at++, _hasBegun = false)
        {
            if (stage.IsHalted)
            {
                return Progress.Running;
            }

            if (!_hasBegun)
            {
                _hasBegun = true;
                _runners[_at].Begin();
            }

            var progress = _runners[_at].Advance();
            if (progress != Progress.Done)
            {
                return progress;
            }

            // One press skips one step, not every skippable one that follows it.
            stage.IsSkipAsked &= !stage.Skips(_runners[_at].Step);
        }

        return Progress.Done;
    }

    public bool Unwind()
    {
        if (IsDone || !_hasBegun || _runners[_at].Unwind())
        {
            _at = int.MaxValue;
        }

        return IsDone;
    }
}
