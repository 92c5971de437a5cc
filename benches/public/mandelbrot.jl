# The Mandelbrot set as packed bits, on plain floats.
function is_inside(cx, cy)
    x = y = 0.0
    for _ in 1:50
        x, y = x^2 - y^2 + cx, 2x * y + cy
        x^2 + y^2 > 4 && return false
    end
    return true
end

function picture(n)
    bytes = zeros(UInt8, n ÷ 8, n)
    for row in 1:n, column in 0:n-1
        if is_inside(2column / n - 1.5, 2row / n - 1)
            bytes[column÷8+1, row] |= 0x80 >> (column % 8)
        end
    end
    return bytes
end

work() = sum(count_ones, picture(1200))
