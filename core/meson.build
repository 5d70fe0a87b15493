core_sources = files(
  'base/error.c',
  'base/job.c',
  'base/linear.c',
  'base/memory.c',
  'base/planes.c',
  'base/quantile.c',
  'base/scratch.c',
  'base/shared.c',
  'base/tile-store.c',
  'engines/input.c',
  'engines/filter.c',
  'fields/blur.c',
  'fields/color.c',
  'fields/cones.c',
  'fields/field.c',
  'fields/fold.c',
  'fields/layer.c',
  'fields/map.c',
  'fields/pyramid.c',
  'fields/resize.c',
  'fields/store.c',
  'simd/level.c',
  'tools/param.c',
  'tools/session.c',
  'tools/above.c',
  'tools/stack.c',
  'tools/step.c',
  'tools/tool.c',
  'tools.c',
)
# Compiled once per instruction set.
simd_sources = files('engines/kernels.c', 'fields/curve.c', 'fields/kernels.c')
# Each of these gets a GEGL operation and a procedure.
tool_names = []

foreach part : [
  'engines/window',
  'engines/grid',
  'engines/expansion',
  'engines/shiftable',
  'engines/gauss-transform',
  'noise',
  'align',
  'masks',
  'masks/faces',
  'tools/smooth',
  'tools/guided',
  'tools/denoise',
  'tools/sharpen',
  'tools/flash',
  'tools/tone',
  'tools/skin',
  'tools/split',
  'tools/brush',
  'tools/local',
  'tools/refine',
  'tools/frames',
  'tools/merge',
]
  subdir(part)
endforeach

tool_symbols = []
foreach name : tool_names
  tool_symbols += 'ew_tool_' + name.underscorify()
endforeach
core_sources += configure_file(
  input: 'tool-list.c.in',
  output: 'tool-list.c',
  configuration: {'NAMES': ', '.join(tool_symbols), 'ADDRESSES': '&' + ', &'.join(tool_symbols)},
)

# On ARM the compiler would fuse multiplications, and not alike in a loop's vectors and in its rest.
core_args = ['-fno-math-errno', '-ffp-contract=off']

simd_levels = {'plain': ['-DEW_LANES=1'], 'baseline': ['-DEW_LANES=4']}
if host_machine.cpu_family() == 'x86_64'
  # GCC on Windows does not align the stack for wide vectors, so the assembler must not assume it.
  unaligned = []
  if host_machine.system() == 'windows'
    unaligned = cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move')
  endif
  simd_levels += {
    'avx2': ['-DEW_LANES=8', '-mavx2', '-mfma', unaligned],
    'avx512': ['-DEW_LANES=16', '-mavx512f', '-mavx512dq', '-mavx512bw', '-mavx512vl', '-mfma', unaligned],
  }
endif

# With jump threading GCC copies a loop's body for a row's last vector, and may fuse other
# multiplications in the copy. A pixel's last bit would then depend on the rectangle asked for.
simd_args = ['-ffp-contract=fast', cc.get_supported_arguments('-fno-thread-jumps')]

simd_libraries = []
foreach level, flags : simd_levels
  simd_libraries += static_library(
    'edgewise-' + level,
    simd_sources,
    c_args: [core_args, simd_args, '-DEW_LEVEL=' + level, flags],
    include_directories: root_include,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

math_dep = cc.find_library('m', required: false)
core_library = static_library(
  'edgewise-core',
  core_sources,
  c_args: core_args,
  dependencies: math_dep,
  include_directories: root_include,
  link_whole: simd_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core_library,
  dependencies: math_dep,
  include_directories: root_include,
)
