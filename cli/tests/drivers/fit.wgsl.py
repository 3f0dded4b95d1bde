"""Reads lines of latitude, longitude, easting and northing, and prints the results of both directions."""

import sys
from pathlib import Path

import numpy
from wgpu.utils.compute import compute_with_buffers

MAIN = """
@group(0) @binding(0) var<storage, read> given: array<vec4f>;
@group(0) @binding(1) var<storage, read_write> found: array<vec4f>;
@compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
    let there = tm_forward(given[id.x].x, given[id.x].y);
    let back = tm_reverse(given[id.x].z, given[id.x].w);
    found[id.x] = vec4f(there.first, there.second, back.first, back.second);
}"""
given = numpy.loadtxt(sys.stdin).astype("float32")
source = Path("fit.wgsl").read_text(encoding="utf-8") + MAIN
found = compute_with_buffers({0: given}, {1: (given.size, "f")}, source, n=len(given))[1]
for row in numpy.array(found, dtype="float64").reshape(-1, 4):
    print(*row)
