executable('bench-papers-terms', 'papers-terms.c', dependencies: core_dep)
if is_variable('preview_dep')
  executable('bench-brush', 'brush.c', dependencies: [preview_dep, test_support_dep])
endif
