#include "formats/image/picture.h"
#include "platform/float_state.h"

#include <rastrum/look.h>

#include <stdlib.h>

enum { LARGEST_PANORAMA = 16384 };

rst_environment *rst_environment_load(const char *path, rst_error *error) {
    STANDARD_FLOATS;
    input_file file;
    if (!rst_input_open(&file, path, error))
        return NULL;
    light_picture decoded;
    bool read = rst_decode_light(&file, LARGEST_PANORAMA, &decoded, error);
    rst_input_close(&file);
    if (!read)
        return NULL;
    rst_environment *made =
        rst_environment_create(decoded.rgb, decoded.width, decoded.height, error);
    free(decoded.rgb);
    return made;
}
