// Writing down a flight as the keys of a camera path.
#ifndef VIEWER_RECORDER_H
#define VIEWER_RECORDER_H

#include <rastrum/path.h>

#define RECORDER_KEYS_A_SECOND 10

// Zeroed, it is ready for a flight.
typedef struct recorder {
    rst_path_key *keys;
    size_t count, capacity;
    double began;
    rst_path_key last; // where the camera was last seen, with the clock's own time
} recorder;

// Notes where the camera is at `now`, and adds the keys that have fallen due. They are evenly
// spaced at any frame rate, so that "one frame for each key" is a steady flight.
bool recorder_note(recorder *self, const rst_camera *camera, double now, rst_error *error);

// Ends the flight where the camera was last seen, and leaves the recorder zeroed.
rst_path *recorder_finish(recorder *self, rst_error *error);

#endif
