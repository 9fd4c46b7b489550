#ifndef CLI_BENCH_GRID_H
#define CLI_BENCH_GRID_H

#include "base/memory.h"

#include <stdint.h>

// Writes two triangles for each cell of a grid whose vertices are numbered row by row.
static inline void connect_grid(uint32_t columns, uint32_t rows, uint32_t *corners) {
    uint32_t up = columns + 1;
    const uint32_t cell[] = {0, 1, up + 1, 0, up + 1, up};
    for (uint32_t row = 0; row < rows; row++)
        for (uint32_t column = 0; column < columns; column++)
            for (size_t i = 0; i < COUNT_OF(cell); i++)
                *corners++ = row * up + column + cell[i];
}

#endif
