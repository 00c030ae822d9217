function writemtx(name, A)
  % Saves a matrix or a column as a Matrix Market file: writemtx('heat-L.mtx', L)
  [i, j, v] = find(A);
  file = fopen(name, 'w');
  fprintf(file, '%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n', size(A), nnz(A));
  if nnz(A) > 0, fprintf(file, '%d %d %.17g\n', [i(:), j(:), v(:)]'); end
  fclose(file);
end
