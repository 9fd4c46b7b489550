// Comparing two pictures of one size, from any renderer.
//
// A pixel's error is the largest difference, from 0 to 255, among its red, green, blue and alpha.
#ifndef RASTRUM_COMPARE_H
#define RASTRUM_COMPARE_H

#include <rastrum/geometry.h>
#include <rastrum/image.h>

typedef struct rst_compare_params {
    int tolerance;           // a pixel differs when its error is above this
    const rst_rect *ignored; // regions that are left out; they may reach past the pictures
    size_t ignored_count;

    // Optional, and filled by rst_compare: a byte for each pixel, row by row from the top, that is
    // its error where it differs and 0 elsewhere.
    uint8_t *errors;
    // Optional, of the pictures' size, and filled by rst_compare: the first picture in dim grey,
    // with differing pixels from red (a small error) to yellow (a large one), tolerated errors in
    // blue, and ignored regions hatched.
    rst_image *difference;
    uint64_t reserved[8];
} rst_compare_params;
#define rst_compare_params(...) (&(rst_compare_params){__VA_ARGS__})

typedef struct rst_comparison {
    uint64_t compared;  // pixels outside the ignored regions
    uint64_t differing; // of those, with an error above the tolerance
    uint64_t tolerated; // with an error, but not above the tolerance
    rst_rect bounds;    // around the differing pixels; all 0 when there are none
    int largest_error;
    int largest_x, largest_y; // the first pixel that has it
    // In decibels, over red, green and blue, and over alpha too where that differs at all.
    // Infinite when no pixel has an error.
    double psnr;
    uint64_t reserved[8];
} rst_comparison;

// Fails when the sizes are not the same.
RST_API bool rst_compare(const rst_image *a, const rst_image *b, const rst_compare_params *params,
                         rst_comparison *comparison, rst_error *error);

// The structural similarity (SSIM), from -1 to 1 for equal pictures: the mean over the channels
// that `psnr` covers, and over all 11x11 Gaussian windows. Of `params` only the ignored regions
// matter, which count as equal.
RST_API bool rst_compare_ssim(const rst_image *a, const rst_image *b,
                              const rst_compare_params *params, double *ssim, rst_error *error);

#endif
