using System.Runtime.InteropServices;

namespace VarClust.Runtime;

/// <summary>
/// Asks Linux for huge pages under large arrays, as NumPy does. Where they are given only on request, small pages
/// cost more to fault in and to look up than the arithmetic done in them.
/// </summary>
internal static partial class LargeArrays
{
    private const int HugePage = 2 << 20;

    // MADV_HUGEPAGE in Linux's mman.h.
    private const int AdviseHugePages = 14;

    private static bool s_canAdvise = OperatingSystem.IsLinux();

    public static unsafe T[] Uninitialized<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned);
        if (s_canAdvise && length >= 2 * HugePage / sizeof(T))
        {
            fixed (T* first = array)
                Advise((nuint)first, (nuint)(first + length));
        }

        return array;
    }

    private static void Advise(nuint start, nuint end)
    {
        nuint aligned = (start + HugePage - 1) / HugePage * HugePage;
        try
        {
            s_canAdvise = Madvise(aligned, (end - aligned) / HugePage * HugePage, AdviseHugePages) == 0;
        }
        catch (TypeLoadException)
        {
            s_canAdvise = false;
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(nuint address, nuint length, int advice);
}
