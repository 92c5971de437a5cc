# Digits of π from a spigot, on big integers that keep growing.
function digit_sum(count)
    top, carried, bottom = big(1), big(0), big(1)
    total = k = 0
    while count > 0
        k += 1
        top, carried, bottom = top * k, (carried + 2top) * (2k + 1), bottom * (2k + 1)
        top > carried && continue
        digit = (3top + carried) ÷ bottom
        digit == (4top + carried) ÷ bottom || continue
        total += Int(digit)
        count -= 1
        top, carried = 10top, 10 * (carried - digit * bottom)
    end
    return total
end

work() = digit_sum(2000)
