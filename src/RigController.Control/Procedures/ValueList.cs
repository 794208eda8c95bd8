using RigController.Model.Procedures;
using RigController.Model.Rigs;

namespace RigController.Control.Procedures;

/// <summary>The values of a list parameter, in room reserved for the longest list allowed.</summary>
internal sealed class ValueList
{
    public double[] Items { get; } = new double[Variable.LongestList];

    public int Count { get; set; }

    /// <summary>One for each list parameter of the rig, at its slot.</summary>
    public static ValueList?[] For(RigModel rig)
    {
        var lists = new ValueList?[rig.Scope.Slots.Count];
        foreach (
            var parameter in rig.Procedures.SelectMany(procedure => procedure.Parameters).Where(parameter => parameter.IsList))
        {
            lists[parameter.Signal.Slot] = new ValueList();
        }

        return lists;
    }
}
