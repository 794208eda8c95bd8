namespace RigController.Records.Reduction.Quench;

internal static class QuenchMethods
{
    public static readonly Method[] All = [new QuenchMethod(), new QuenchMapMethod(), new EmissivityMethod()];
}
