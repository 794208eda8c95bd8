using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using RigController.Model.Rigs;
using RigController.Twin.Files;

namespace RigController.Twin.Rehearsal;

/// <summary>Copies an object and all it refers to, field by field. The model, the twin's spec and strings are shared.</summary>
internal sealed class DeepCopy
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]?> _plans = [];

    private readonly Dictionary<object, object> _copies = new(ReferenceEqualityComparer.Instance);

    public static T Of<T>(T original)
        where T : class => (T)new DeepCopy().Copy(original)!;

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object ShallowCopy(object original);

    // The fields that may lead to something mutable; null for a type that is shared whole.
    private static FieldInfo[]? PlanOf(Type type) => _plans.GetOrAdd(type, static type =>
        type.IsAssignableTo(typeof(Delegate)) ? throw new NotSupportedException($"A snapshot cannot hold a {type.Name}.")
        : IsShared(type) ? null
        : [.. FieldsOf(type).Where(field => MayChange(field.FieldType))]);

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));

    private static bool IsShared(Type type) =>
        !type.IsArray
            && (type == typeof(string) || type.Assembly == typeof(RigModel).Assembly || type.IsAssignableTo(typeof(IImmutable)));

    private static bool MayChange(Type type) => !type.IsPrimitive && !type.IsEnum && !IsShared(type)
        && (!type.IsValueType || FieldsOf(type).Any(field => MayChange(field.FieldType)));

    private object? Copy(object? original)
    {
        if (original is null || PlanOf(original.GetType()) is not { } fields)
        {
            return original;
        }

        if (_copies.TryGetValue(original, out var known))
        {
            return known;
        }

        var copy = _copies[original] = ShallowCopy(original);
        if (copy is Array array && MayChange(array.GetType().GetElementType()!))
        {
            for (var i = 0; i < array.Length; i++)
            {
                array.SetValue(Copy(array.GetValue(i)), i);
            }
        }

        foreach (var field in fields)
        {
            field.SetValue(copy, Copy(field.GetValue(original)));
        }

        return copy;
    }
}
