// Rastrum, a software renderer. This header includes all the others.
#ifndef RASTRUM_RASTRUM_H
#define RASTRUM_RASTRUM_H

#include <rastrum/base.h>
#include <rastrum/camera.h>
#include <rastrum/compare.h>
#include <rastrum/draw.h>
#include <rastrum/geometry.h>
#include <rastrum/image.h>
#include <rastrum/inspect.h>
#include <rastrum/light.h>
#include <rastrum/load.h>
#include <rastrum/material.h>
#include <rastrum/mesh.h>
#include <rastrum/path.h>
#include <rastrum/png.h>
#include <rastrum/render.h>
#include <rastrum/scene.h>

#endif
