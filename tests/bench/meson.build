executable('bench-papers-terms', 'papers-terms.c', dependencies: core_dep)
if is_variable('preview_dep')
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
