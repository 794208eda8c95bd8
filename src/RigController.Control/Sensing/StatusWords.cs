using RigController.Control.Seams;

namespace RigController.Control.Sensing;

internal static class StatusWords
{
    /// <summary>What displays and the journal show in place of a number.</summary>
    public static string Words(this SampleStatus status) => status switch
    {
        SampleStatus.Valid => "valid",
        SampleStatus.NotYetRead => "not yet read",
        SampleStatus.Stale => "stale",
        SampleStatus.OutOfRange => "out of range",
        SampleStatus.OpenCircuit => "open circuit",
        SampleStatus.ShortToGround => "short to ground",
        SampleStatus.ShortToSupply => "short to supply",
        SampleStatus.BrokenLoop => "broken loop",
        SampleStatus.OverVoltage => "over voltage",
        SampleStatus.Overrun => "overrun",
        _ => "board fault",
    };

    /// <summary>Why an input tripped the rig, and where to look.</summary>
    public static string Advice(this SampleStatus status) => status switch
    {
        SampleStatus.Stale or SampleStatus.NotYetRead => "The input is stale: no new reading came. Check its board and bus.",
        SampleStatus.OutOfRange => "The input is out of range. Check the sensor, and its 'range' in the rig file.",
        SampleStatus.OpenCircuit => "The input is open circuit. Check the sensor and its plug.",
        SampleStatus.ShortToGround => "The input has a short to ground. Check its insulation.",
        SampleStatus.ShortToSupply => "The input has a short to supply. Check its insulation.",
        SampleStatus.BrokenLoop => "The input's 4-20 mA loop is broken. Check its wiring and supply.",
        SampleStatus.OverVoltage => "The input is over voltage. Check its wiring and grounding.",
        SampleStatus.Overrun => "The input's samples were lost in an overrun. Lower its rate.",
        _ => "The input has a board fault. Check the board's power and wiring.",
    };
}
