namespace RigController.Control.Seams;

/// <summary>A correction to one input, in SI: true = gain × reading + offset.</summary>
internal sealed record Calibration(string Input, double Gain, double Offset);
