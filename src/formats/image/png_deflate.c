// ISA-L is 5 to 30 times as fast as zlib's fastest setting on rendered frames, for somewhat larger
// files. zlib makes the small files, and stands in where ISA-L is not installed.
#include "formats/image/png_deflate.h"

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

static size_t deflate_with_zlib(const uint8_t *bytes, size_t size, int strategy, uint8_t *result) {
    enum { NO_HEADER = -MAX_WBITS, MEMORY_LEVEL = 8 };
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    stream.next_out = result;
    stream.avail_out = (uInt)deflate_bound(size);
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, NO_HEADER, MEMORY_LEVEL,
                     strategy) != Z_OK)
        return 0;
    size_t result_size = deflate(&stream, Z_SYNC_FLUSH) == Z_OK ? stream.total_out : 0;
    deflateEnd(&stream);
    return result_size;
}

#ifdef RST_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

// This is level 0. Levels 1 and 2 save a fifth of the size, but their bytes depend now and then on
// the stream's address (in ISA-L 2.30), and so would differ from run to run.
static size_t deflate_quickly(const uint8_t *bytes, size_t size, uint8_t *result) {
    struct isal_zstream *stream = calloc(1, sizeof *stream); // init leaves some of it unset
    if (!stream)
        return 0;
    isal_deflate_stateless_init(stream);
    stream->flush = FULL_FLUSH;
    stream->next_in = (uint8_t *)bytes;
    stream->avail_in = (uint32_t)size;
    stream->next_out = result;
    stream->avail_out = (uint32_t)deflate_bound(size);
    size_t result_size = isal_deflate_stateless(stream) == COMP_OK ? stream->total_out : 0;
    free(stream);
    return result_size;
}

uint32_t rst_adler32(const uint8_t *bytes, size_t size) {
    return isal_adler32(1, bytes, size);
}

uint32_t rst_crc32(const uint8_t *bytes, size_t size) {
    return crc32_gzip_refl(0, bytes, size);
}
#else
static size_t deflate_quickly(const uint8_t *bytes, size_t size, uint8_t *result) {
    return deflate_with_zlib(bytes, size, Z_RLE, result);
}

uint32_t rst_adler32(const uint8_t *bytes, size_t size) {
    return (uint32_t)adler32_z(1, bytes, size);
}

uint32_t rst_crc32(const uint8_t *bytes, size_t size) {
    return (uint32_t)crc32_z(0, bytes, size);
}
#endif

size_t rst_deflate_strip(const uint8_t *bytes, size_t size, bool small, uint8_t *result) {
    return small ? deflate_with_zlib(bytes, size, Z_FILTERED, result)
                 : deflate_quickly(bytes, size, result);
}
