executable('bench-terms', 'terms.c', dependencies: core_dep)
if build_plugin
  executable('bench-brush', 'brush.c', dependencies: [preview_dep, test_support_dep])
endif
executable('bench-core', 'core.c', dependencies: test_support_dep)

peak_libraries = []
foreach level, flags : simd_levels
  peak_libraries += static_library(
    'peak-' + level,
    'peak.c',
    c_args: ['-ffp-contract=fast', '-DEW_LEVEL=' + level, flags],
    include_directories: root_include,
  )
endforeach
executable('bench-kernels', 'kernels.c', dependencies: test_support_dep, link_with: peak_libraries)
