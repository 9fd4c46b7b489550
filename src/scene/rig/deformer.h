// Deformers: what bends a mesh, by morph targets first and then by the joints of a skin.
#ifndef SCENE_RIG_DEFORMER_H
#define SCENE_RIG_DEFORMER_H

#include <rastrum/scene.h>

typedef struct deformer deformer;

typedef enum bent_attribute { BENT_POSITION, BENT_NORMAL, BENT_TANGENT, BENT_COUNT } bent_attribute;

// How strongly a joint pulls a vertex. A vertex's weights add up to 1, or are all 0.
typedef struct influence {
    uint32_t joint;
    float weight;
} influence;

// What moves a deformer. All of it must last as long as the scene.
typedef struct deformer_controls {
    const rst_node *node;  // that shows the mesh
    const double *weights; // of the morph targets
    const rst_node *const *joints;
    // For each joint, from the mesh's coordinates to the joint's: 16 numbers, column by column.
    // NULL where these are the same.
    const float *inverse_binds;
} deformer_controls;

// These four need no scene. All but the last return NULL or false when memory runs out.

// For a mesh from rst_mesh_create_deformable() whose origin is zero. It is at rest as it stands.
deformer *rst_deformer_create(rst_mesh *mesh, size_t target_count);

// `offsets` has x, y, z for each of the mesh's vertices.
bool rst_deformer_add_target(deformer *bender, size_t target, bent_attribute attribute,
                             const float *offsets);

// `influences` has `per_vertex` for each vertex, of joints below `joint_count`.
bool rst_deformer_set_skin(deformer *bender, const influence *influences, size_t per_vertex,
                           size_t joint_count);

void rst_deformer_destroy(deformer *bender);

// The scene, which has the mesh already, owns the deformer from here on, or destroys it and fails.
bool rst_scene_adopt_deformer(rst_scene *scene, deformer *bender, const deformer_controls *controls,
                              rst_error *error);

// Bends the mesh as its controls now say, once the nodes are placed. Returns whether it moved.
bool rst_deformer_update(deformer *bender);

#endif
