using RigController.Control.Seams;
using RigController.Model.Rigs;

namespace RigController.Control.Link;

/// <summary>
/// The station's hold on a running engine: a thread in this process, or the control process behind its socket.
/// </summary>
internal interface IControlLink : IDisposable
{
    RigModel Rig { get; }

    /// <summary>A private copy of the latest status, at most a few tens of milliseconds old.</summary>
    RigStatus Status();

    /// <summary>
    /// Opens a journal, starts the run and gives its id. Throws <c>BadInputException</c> for a wrong procedure or
    /// parameter, and <see cref="RefusedException"/> when the rig is running, tripped or cannot log.
    /// </summary>
    Task<string> StartAsync(RunRequest request);

    /// <summary>
    /// Completes once a tick has acted on the command. Throws <see cref="RefusedException"/> with the reason if it
    /// would not.
    /// </summary>
    Task SendAsync(OperatorCommand command);

    /// <summary>
    /// Feeds the listener every sample, event and frame from now on, in and between runs and whether journaled or not.
    /// It is called away from the tick's thread; one that falls behind loses data and delays nothing.
    /// </summary>
    IDisposable Subscribe(IRunRecorder listener);
}

/// <param name="Procedure">Its name.</param>
/// <param name="Parameters">As the user typed them.</param>
/// <param name="Source">Where the request came from: <c>cli</c>, <c>panel</c>, a paired browser.</param>
/// <param name="Operator">Who runs it, if known.</param>
internal sealed record RunRequest(
    string Procedure,
    IReadOnlyDictionary<string, string> Parameters,
    string Source,
    string? Operator = null);

/// <summary>A sound request that the rig's present state does not allow.</summary>
internal sealed class RefusedException(string message) : Exception(message);
