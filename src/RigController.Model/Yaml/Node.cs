using RigController.Model.Diagnostics;

namespace RigController.Model.Yaml;

/// <summary>A piece of a YAML file that remembers where it stood.</summary>
internal abstract record Node(Place Place);

/// <summary>Text. Its place is that of its first character, inside any quotes.</summary>
internal sealed record Scalar(Place Place, string Text) : Node(Place);

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Mapping(Place Place, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Place)
{
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;
}
