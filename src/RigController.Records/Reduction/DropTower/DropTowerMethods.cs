namespace RigController.Records.Reduction.DropTower;

internal static class DropTowerMethods
{
    public static readonly Method[] All = [new ConductionMethod(), new ThermoacousticMethod(), new GravityMethod()];
}
