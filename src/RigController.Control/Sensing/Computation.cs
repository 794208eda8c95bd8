namespace RigController.Control.Sensing;

/// <summary>Something derived from other signals. They are updated in an order in which each follows its sources.</summary>
internal abstract class Computation
{
    public abstract void Update();

    public virtual void BeginRun()
    {
    }
}
