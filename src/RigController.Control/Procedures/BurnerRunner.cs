using RigController.Control.Burner;
using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Model.Procedures;

namespace RigController.Control.Procedures;

internal sealed class BurnerRunner(BurnerStep step, Stage stage) : Runner(step, stage)
{
    private readonly BurnerSequence[] _burners = [.. step.Burners.Select(index => stage.Machinery.Burners.All[index])];

    protected override Progress Prepare()
    {
        foreach (var burner in _burners)
        {
            if (step.Request == BurnerRequest.Stop)
            {
                burner.Stop();
            }
            else if (step.Request == BurnerRequest.AirOnly)
            {
                burner.AirOnly();
            }
        }

        return Progress.Done;
    }

    protected override Progress Continue()
    {
        foreach (var burner in _burners)
        {
            if (step.Request == BurnerRequest.Light && burner.State != BurnerState.Running)
            {
                return Light(burner);
            }

            if (step.Request != BurnerRequest.Light && !burner.IsResting && !burner.IsAirOnlyProved)
            {
                return Stage.Show(Step);
            }
        }

        return Progress.Done;
    }

    private Progress Light(BurnerSequence burner)
    {
        if (Stage.Core.Guard.Outcome != Outcome.Completed)
        {
            Stage.Core.Log.Warn(burner.Spec.Name, "Not lit: no burner lights once a run has been stopped, aborted or tripped.");
            return Progress.Done;
        }

        burner.Light();
        return Stage.Show(Step);
    }
}
