#include "base/exact_math.h"
#include "base/vector.h"
#include "platform/float_state.h"

rst_mat4 rst_mat4_identity(void) {
    return rst_mat4_scaling(vec3(1, 1, 1));
}

rst_mat4 rst_mat4_translation(rst_vec3 offset) {
    return (rst_mat4){
        {{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

rst_mat4 rst_mat4_scaling(rst_vec3 factors) {
    return (rst_mat4){
        {{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

// Rodrigues' formula.
rst_mat4 rst_mat4_rotation(rst_vec3 axis, double degrees) {
    STANDARD_FLOATS;
    if (vec3_is_zero(axis))
        return rst_mat4_identity();
    rst_vec3 a = vec3_normalize(axis);
    double s = rst_sin(degrees), c = rst_cos(degrees), k = 1 - c;
    return (rst_mat4){{{k * a.x * a.x + c, k * a.x * a.y - s * a.z, k * a.x * a.z + s * a.y, 0},
                       {k * a.x * a.y + s * a.z, k * a.y * a.y + c, k * a.y * a.z - s * a.x, 0},
                       {k * a.x * a.z - s * a.y, k * a.y * a.z + s * a.x, k * a.z * a.z + c, 0},
                       {0, 0, 0, 1}}};
}

rst_mat4 rst_mat4_multiply(rst_mat4 a, rst_mat4 b) {
    STANDARD_FLOATS;
    rst_mat4 product;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            product.m[row][column] = a.m[row][0] * b.m[0][column] + a.m[row][1] * b.m[1][column] +
                                     a.m[row][2] * b.m[2][column] + a.m[row][3] * b.m[3][column];
    return product;
}

rst_vec4 rst_mat4_apply(rst_mat4 matrix, rst_vec4 vector) {
    STANDARD_FLOATS;
    double out[4];
    for (int row = 0; row < 4; row++)
        out[row] = matrix.m[row][0] * vector.x + matrix.m[row][1] * vector.y +
                   matrix.m[row][2] * vector.z + matrix.m[row][3] * vector.w;
    return (rst_vec4){out[0], out[1], out[2], out[3]};
}

// The determinant of what is left without one row and one column, with its chequerboard sign.
static double cofactor(const rst_mat4 *a, int row, int column) {
    rst_vec3 rest[3];
    for (int i = 0; i < 3; i++) {
        const double *from = a->m[i + (i >= row)];
        rest[i] = vec3(from[column <= 0], from[1 + (column <= 1)], from[2 + (column <= 2)]);
    }
    double minor = vec3_dot(rest[0], vec3_cross(rest[1], rest[2]));
    return (row + column) % 2 ? -minor : minor;
}

double rst_mat4_determinant(const rst_mat4 *matrix) {
    double determinant = 0;
    for (int column = 0; column < 4; column++)
        determinant += matrix->m[3][column] * cofactor(matrix, 3, column);
    return determinant;
}

bool rst_mat4_invert(rst_mat4 matrix, rst_mat4 *inverse) {
    STANDARD_FLOATS;
    double determinant = rst_mat4_determinant(&matrix);
    if (determinant == 0 || !isfinite(determinant))
        return false;
    rst_mat4 result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) {
            result.m[column][row] = cofactor(&matrix, row, column) / determinant;
            if (!isfinite(result.m[column][row]))
                return false;
        }
    *inverse = result;
    return true;
}
