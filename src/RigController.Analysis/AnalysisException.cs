namespace RigController.Analysis;

/// <summary>The input does not suit the method. The message names the cause and is fit to show to the user.</summary>
internal sealed class AnalysisException(string message) : Exception(message);
