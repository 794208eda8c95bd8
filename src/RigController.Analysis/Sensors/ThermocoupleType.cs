namespace RigController.Analysis.Sensors;

internal enum ThermocoupleType
{
    B,
    E,
    J,
    K,
    N,
    R,
    S,
    T,
}
