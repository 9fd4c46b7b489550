// File names with a frame number in them: %d, or %04d for leading zeros. Beside a number, %% is a
// percent sign; a name with no number is taken as it stands.
#ifndef CLI_FRAME_PATTERN_H
#define CLI_FRAME_PATTERN_H

#include <rastrum/base.h>

bool pattern_has_number(const char *pattern);

// Fails unless the pattern gives each of that many frames a name of its own.
bool pattern_check(const char *pattern, size_t frame_count, rst_error *error);

// To be freed.
char *pattern_expand(const char *pattern, size_t frame, rst_error *error);

#endif
