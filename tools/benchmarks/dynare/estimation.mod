// Appended to the habit model: the estimation of HabitRbcOnUsData at pruned order 3.
RHOA = 0.995;
varobs gy gc giv;

matched_moments;
  gy*gy; gy*gc; gy*giv; gc*gc; gc*giv; giv*giv;
  gy*gy(-1); gc*gc(-1); giv*giv(-1);
  gy*gy(-5); gc*gc(-5); giv*giv(-5);
end;

estimated_params;
  B, 0.2, 0, 1;
  ETAc, 2, 0, 10;
  STDA, 0.0072, 0, 1;
end;

method_of_moments(mom_method=SMM, datafile='growth.m', order=3, pruning, simulation_multiple=5,
  weighting_matrix=['DIAGONAL', 'OPTIMAL'], bartlett_kernel_lag=20, mode_compute=13, nograph);
