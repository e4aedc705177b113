package org.qorral.pce;

import java.util.List;
import org.qorral.circuit.InvalidInputException;

/**
 * The hyperparameters of a loss.
 *
 * @param alpha a correlator e becomes the spin tanh(alpha e); infinity gives the plain sign
 * @param beta the weight of the regulariser
 * @param penalties the weights of the problem's terms, in the order that the problem documents
 */
public record LossSettings(double alpha, double beta, List<Double> penalties) {
  public LossSettings {
    if (!(alpha > 0)) {
      throw new InvalidInputException("alpha must be positive or inf, not " + alpha);
    }
    if (!Double.isFinite(beta) || beta < 0) {
      throw new InvalidInputException("beta must be a finite number from 0 up, not " + beta);
    }
    for (double penalty : penalties) {
      if (!Double.isFinite(penalty) || penalty < 0) {
        throw new InvalidInputException(
            "a penalty must be a finite number from 0 up, not " + penalty);
      }
    }
    penalties = List.copyOf(penalties);
  }
}
