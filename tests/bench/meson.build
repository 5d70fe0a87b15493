executable('bench-papers-terms', 'papers-terms.c', dependencies: core_dep)
