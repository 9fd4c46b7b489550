// Functions that give the same bits on every machine, which the C library's do not. They are made
// of operations that IEEE 754 defines exactly, and are good to about 1e-14. Anything on the way to
// a pixel uses these; of <math.h>, only sqrt and exact functions (floor, fabs, ldexp) may join.
#ifndef BASE_EXACT_MATH_H
#define BASE_EXACT_MATH_H

#define PI 3.14159265358979323846
#define DEGREES_PER_RADIAN 57.295779513082321

// Angles are in degrees, so that right angles give exactly 0 and 1.
double rst_sin(double degrees);
double rst_cos(double degrees);
double rst_tan(double degrees);
double rst_atan2(double y, double x);

double rst_log2(double x);
double rst_exp2(double x);

// For a base of 0 or more.
double rst_pow(double base, double exponent);

double rst_srgb_to_linear(double encoded);
double rst_linear_to_srgb(double linear);

#endif
