# A hand-written recursive sort: swaps, comparisons and bounds checks.
function quicksort!(v, low, high)
    while low < high
        pivot = v[(low+high)>>>1]
        left, right = low, high
        while left <= right
            while v[left] < pivot
                left += 1
            end
            while pivot < v[right]
                right -= 1
            end
            left > right && break
            v[left], v[right] = v[right], v[left]
            left, right = left + 1, right - 1
        end
        quicksort!(v, low, right)
        low = left
    end
    return v
end

work() = quicksort!([mod(i * i * 7919, 1_000_003) / 8 for i in 1:1_000_000], 1, 1_000_000)[500_000]
