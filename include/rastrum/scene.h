// Scenes: a tree of nodes that place meshes, lights and cameras in the world.
//
// Any number of threads may read or render one scene at once. A function that takes a scene or
// node without `const` needs that scene to itself.
#ifndef RASTRUM_SCENE_H
#define RASTRUM_SCENE_H

#include <rastrum/camera.h>
#include <rastrum/mesh.h>

typedef struct rst_node rst_node;

RST_API rst_scene *rst_scene_create(rst_error *error);
RST_API void rst_scene_destroy(rst_scene **scene);

typedef struct rst_node_params {
    const char *name;
    rst_node *parent;             // NULL: the world
    const rst_mat4 *transform;    // to the parent's coordinates; NULL: none
    const rst_mesh *mesh;         // any number of nodes may share one
    const rst_material *material; // takes the place of all the mesh's own
    const rst_light *light;       // in the node's coordinates
    const rst_camera *camera;     // in the node's coordinates
    uint64_t reserved[8];
} rst_node_params;
#define rst_node_params(...) (&(rst_node_params){__VA_ARGS__})

// The scene owns the node.
RST_API rst_node *rst_scene_add_node(rst_scene *scene, const rst_node_params *params,
                                     rst_error *error);

RST_API void rst_node_set_transform(rst_node *node, rst_mat4 transform);

// Moves every keyframed node to where it is at that moment.
RST_API void rst_scene_set_time(rst_scene *scene, double seconds);

// The box around everything that is drawn, in world coordinates.
RST_API rst_box rst_scene_bounds(const rst_scene *scene);

// A place on a surface. The pointers live as long as the scene.
typedef struct rst_hit {
    const rst_node *node;
    const rst_material *material; // NULL where there is none
    const char *part_name, *material_name;
    uint32_t part; // counted through the scene's meshes, from 0
    rst_primitive primitive;
    uint32_t index; // which triangle, line or point of the mesh, in the order given
    rst_vec3 position;
    rst_vec3 normal; // of the face: unit length, toward the viewer
    double distance;
    uint64_t reserved[4];
} rst_hit;

// Finds the nearest triangle within `max_distance` along a ray. Cut-outs count as solid.
RST_API bool rst_scene_cast_ray(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction,
                                double max_distance, rst_hit *hit);

#endif
