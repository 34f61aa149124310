using VarClust.Counts;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>A cluster with a second eigenvalue above 1. The first to arise settles a tree's suggestion.</summary>
/// <param name="Block">The cluster.</param>
/// <param name="Eigenvalue">Its second eigenvalue, with one column for each variable.</param>
internal sealed record SecondDimension(Block Block, double Eigenvalue)
{
    // How far rounding may carry the 1 of an unrelated variable.
    private const double Rounding = 1e-9;

    private const string Fewest = "the fewest with no second eigenvalue above 1";

    /// <summary>Null for a cluster that is unidimensional.</summary>
    public static SecondDimension? Of(VariableSpace space, Block block)
    {
        double eigenvalue = space.QuantifiedSecondValue(block);
        return eigenvalue > 1 + Rounding ? new(block, eigenvalue) : null;
    }

    /// <param name="first">The first that a merge made, if any did.</param>
    /// <param name="countBefore">The number of clusters before that merge.</param>
    /// <param name="subject">The variables.</param>
    /// <param name="work">The job.</param>
    public static Suggestion Suggest(SecondDimension? first, int countBefore, VariableSubject subject, Work work)
    {
        if (first is null)
            return new(1, Fewest);

        // Merging never lowers the second eigenvalue of numbers. That of categories moves with the score, and may fall.
        VariableSpace space = subject.GetSpace(work);
        string reason = space.HasCategories ? "before a merge lifts a second eigenvalue above 1" : Fewest;
        return new(countBefore, first.MayBeChance(subject, work) ? ChanceCaution.AddTo(reason) : reason);
    }

    public bool MayBeChance(VariableSubject subject, Work work) =>
        ChanceCaution.Applies(subject, Block, Eigenvalue, work);
}
