namespace RigController.Model.Diagnostics;

/// <summary>Bad input or missing hardware. The message is for the user, and the command exits with status 2.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
