namespace RigController.Analysis.Quench;

/// <summary>The sprayed face at each sample of a quench.</summary>
/// <param name="Times">Seconds.</param>
/// <param name="Surface">Kelvin.</param>
/// <param name="Flux">W/m2, positive out of the sprayed face.</param>
/// <param name="FluxMargin">The 95 % half-width that the record's noise puts on each flux.</param>
/// <param name="Noise">The standard deviation of that noise, in kelvin.</param>
internal sealed record QuenchHistory(double[] Times, double[] Surface, double[] Flux, double[] FluxMargin, double Noise);
