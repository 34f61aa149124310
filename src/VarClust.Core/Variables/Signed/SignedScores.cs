using VarClust.Groupings;
using VarClust.Results;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Signed;

/// <summary>What the Signed recipes share.</summary>
internal static class SignedScores
{
    public const string Explanation =
        "Each cluster is summed up by one score, the mean of its standardised members, so opposite variables are not "
        + "alike, and its homogeneity is the sum of their correlations with that score. ";

    public static VariableSpace SpaceOf(VariableSubject subject, Work work)
    {
        if (subject.Data is { } data)
            NumericColumns.Require(data, "The Signed method", "use Homogeneity or KMeans, which take them", false);
        else if (!HasOnlyNumbers(subject))
            throw ClusterException.NotApplicable("Method Signed", "categories, which have no sign");
        return subject.GetSpace(work);
    }

    public static bool HasOnlyNumbers(ClusterSubject subject) =>
        subject is VariableSubject && (subject.Coding?.Variables.All(code => code.IsNumeric) ?? true);

    public static VariableSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        new((VariableSubject)subject, grouping, work, ScoreSign.Members);

    public static SignedDissimilarities DissimilaritiesOf(ClusterSubject subject, Work work) =>
        new(((VariableSubject)subject).GetSpace(work));
}
