namespace RigController.Records.Reduction.Exchanger;

internal static class ExchangerMethods
{
    public static readonly Method[] All = [new ExchangerMethod(), new EnergyBalanceMethod(), new ModesMethod()];
}
