#ifndef FORMATS_PNG_TEXT_H
#define FORMATS_PNG_TEXT_H

#include <rastrum/png.h>

#include <stdio.h>

// Writes one text chunk.
bool rst_png_write_text(FILE *stream, rst_png_text text, rst_error *error);

#endif
