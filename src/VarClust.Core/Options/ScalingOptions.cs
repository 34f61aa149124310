namespace VarClust.Options;

/// <summary>-NoScale and -Balance, which together say how much each variable weighs when rows are compared.</summary>
internal static class ScalingOptions
{
    public static Scaling Of(bool noScale, bool balance)
    {
        if (noScale)
            return Scaling.OwnUnits;
        return balance ? Scaling.Balanced : Scaling.Standard;
    }

    public static bool ReadBalance(this OptionValues values)
    {
        bool balance = values.IsOn(CommonOptions.Balance);
        if (balance && values.IsOn(CommonOptions.NoScale))
            throw ClusterException.NotApplicable(CommonOptions.Balance.Name, "-NoScale, which keeps the units");
        return balance;
    }

    /// <summary>The option is absent unless it is on, as in files that were saved without it.</summary>
    public static OptionValues WithBalance(this OptionValues values, bool balance) =>
        values.With(CommonOptions.Balance, balance ? true : null);

    /// <summary>With the scaling of an earlier result, unless one is given.</summary>
    public static OptionValues Inheriting(this OptionValues values, Scaling scaling)
    {
        if (scaling == Scaling.Standard || values.Has(CommonOptions.NoScale) || values.Has(CommonOptions.Balance))
            return values;
        return values.With(scaling == Scaling.Balanced ? CommonOptions.Balance : CommonOptions.NoScale, true);
    }
}
