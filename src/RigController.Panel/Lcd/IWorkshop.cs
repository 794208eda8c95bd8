using RigController.Model.Rigs;
using RigController.Records.Calibrations;

namespace RigController.Panel.Lcd;

/// <summary>What the rig's panel asks of the computer, beyond working the rig.</summary>
internal interface IWorkshop
{
    /// <summary>An input's uncorrected mean over a few seconds, in SI.</summary>
    Task<double> MeasureAsync(InputSpec input);

    /// <summary>No point clears the input's calibration, one shifts it, and two set its gain as well.</summary>
    void Calibrate(InputSpec input, IReadOnlyList<CalibrationPoint> points);

    /// <summary>Where USB sticks are mounted.</summary>
    IReadOnlyList<string> FindSticks();

    Task PowerDownAsync();
}
