// A camera that frames the scene follows it, so a model that has grown a hundredfold or drifted off
// can give the very same pixels. Only the camera shows that something has happened.
#ifndef OPTIONS_VERDICT_FRAMING_H
#define OPTIONS_VERDICT_FRAMING_H

#include "options/job/job.h"

// The camera of one frame, as text for its golden picture. Both are to be freed.
typedef struct framing_record {
    char *camera; // as options
    char *bounds; // of what is framed: the least X,Y,Z and the greatest
} framing_record;

framing_record framing_of_frame(render_job *job, size_t frame);
void framing_free(framing_record *record);

// Whether the options leave it to the scene where the camera stands or looks.
bool is_framed_automatically(const option_set *options);

// A sentence on how the camera has moved, to be freed, or NULL if it has not. Unless
// `same_options`, a move counts only where the scene's bounds have changed too.
char *explain_framing(const framing_record *then, const framing_record *now, bool same_options);

#endif
