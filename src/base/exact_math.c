// Each function reduces its argument exactly, then sums a fixed number of terms of its series.
#include "base/exact_math.h"

#include <math.h>

static const double RADIANS_PER_DEGREE = 0.017453292519943295;
static const double LN_2 = 0.6931471805599453;

// The Taylor series of the cosine (odd = 0) or the sine (odd = 1), for |x| <= pi / 4.
static double trigonometric_series(double x, int odd) {
    double sum = 1;
    for (int n = 18 + odd; n > 1; n -= 2)
        sum = 1 - sum * x * x / (n * (n - 1));
    return odd ? x * sum : sum;
}

static double sine_after_quarter_turns(double degrees, int turns) {
    if (!isfinite(degrees))
        return NAN;
    double angle = fmod(degrees, 360), quarters = floor(angle / 90 + 0.5);
    int quadrant = ((int)quarters + turns + 4) % 4;
    double value =
        trigonometric_series((angle - 90 * quarters) * RADIANS_PER_DEGREE, quadrant % 2 == 0);
    return quadrant < 2 ? value : 0 - value;
}

double rst_sin(double degrees) {
    return sine_after_quarter_turns(degrees, 0);
}

double rst_cos(double degrees) {
    return sine_after_quarter_turns(degrees, 1);
}

double rst_tan(double degrees) {
    return rst_sin(degrees) / rst_cos(degrees);
}

// x + sign x^3 / 3 + x^5 / 5 + ...: the arctangent for sign -1, its hyperbolic twin for +1.
static double inverse_tangent_series(double x, double sign) {
    double sum = 0;
    for (int n = 23; n > 0; n -= 2)
        sum = 1.0 / n + sign * x * x * sum;
    return x * sum;
}

// For 0 <= slope <= 1. Halving the angle twice brings the slope below 0.2.
static double arctangent(double slope) {
    for (int i = 0; i < 2; i++)
        slope /= 1 + sqrt(1 + slope * slope);
    return 4 * inverse_tangent_series(slope, -1) / RADIANS_PER_DEGREE;
}

double rst_atan2(double y, double x) {
    if (x == 0 && y == 0)
        return 0;
    double run = fabs(x), rise = fabs(y);
    double angle = rise <= run ? arctangent(rise / run) : 90 - arctangent(run / rise);
    if (x < 0)
        angle = 180 - angle;
    return y < 0 ? -angle : angle;
}

double rst_log2(double x) {
    if (!(x > 0) || isinf(x))
        return x == 0 ? -INFINITY : x > 0 ? x : NAN;
    int exponent;
    double mantissa = frexp(x, &exponent);
    if (mantissa < 0.7071) {
        mantissa *= 2;
        exponent--;
    }
    return exponent + 2 * inverse_tangent_series((mantissa - 1) / (mantissa + 1), 1) / LN_2;
}

double rst_exp2(double x) {
    if (!(fabs(x) < 2000))
        return x < 0 ? 0 : x * INFINITY;
    double whole = floor(x + 0.5), rest = (x - whole) * LN_2, sum = 1;
    for (int n = 14; n > 0; n--)
        sum = 1 + sum * rest / n;
    return ldexp(sum, (int)whole);
}

double rst_pow(double base, double exponent) {
    return exponent == 0 ? 1 : rst_exp2(exponent * rst_log2(base));
}

double rst_srgb_to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : rst_pow((encoded + 0.055) / 1.055, 2.4);
}

double rst_linear_to_srgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * rst_pow(linear, 1 / 2.4) - 0.055;
}
