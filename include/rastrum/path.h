// Camera paths: keys in time, and a smooth curve through them.
//
// A path file has a key on each line, and `#` comments:
//
//     seconds  eye_x eye_y eye_z  target_x target_y target_z  [fov [roll]]
//
// Further columns are ignored, to leave later releases room.
#ifndef RASTRUM_PATH_H
#define RASTRUM_PATH_H

#include <rastrum/camera.h>

typedef struct rst_path rst_path;

typedef struct rst_path_key {
    double seconds;
    rst_vec3 eye, target;
    double fov;  // default: the camera's own
    double roll; // added to the camera's own
    uint64_t reserved[4];
} rst_path_key;

// There must be at least one key, and each must be later than the one before.
RST_API rst_path *rst_path_create(const rst_path_key *keys, size_t count, rst_error *error);
RST_API rst_path *rst_path_load(const char *file, rst_error *error);

// The same for a file's content in memory. `name` is for messages.
RST_API rst_path *rst_path_parse(const void *bytes, size_t size, const char *name,
                                 rst_error *error);

RST_API void rst_path_destroy(rst_path **path);

// Writes a file that loads as the very same keys. It appears whole or not at all.
RST_API bool rst_path_save(const rst_path *path, const char *file, rst_error *error);

RST_API size_t rst_path_key_count(const rst_path *path);

// NULL for an index past the last.
RST_API const rst_path_key *rst_path_get_key(const rst_path *path, size_t index);

// `camera`, moved to where the path is at that moment. At a key's time that is exactly the key,
// and beyond either end the camera stands still.
RST_API rst_camera rst_path_camera(const rst_path *path, const rst_camera *camera, double seconds);

#endif
