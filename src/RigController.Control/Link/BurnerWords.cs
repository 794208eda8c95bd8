namespace RigController.Control.Link;

internal static class BurnerWords
{
    public static string Word(this BurnerState state) => state switch
    {
        BurnerState.Off => "off",
        BurnerState.ProvingAir => "proving_air",
        BurnerState.Purging => "purging",
        BurnerState.Sparking => "sparking",
        BurnerState.Trial => "trial",
        BurnerState.Running => "running",
        BurnerState.PostPurge => "post_purge",
        BurnerState.AirOnly => "air_only",
        _ => "lockout",
    };
}
