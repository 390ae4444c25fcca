package org.tailfit;

/** An estimator of the estimates' covariance. M is minus the Hessian, and V the sum of outer products of scores. */
public enum Covariance {
    /** The inverse of M. */
    HESSIAN,
    /** The inverse of V. */
    OUTER_PRODUCT,
    /** The sandwich M^-1 V M^-1, which stays valid when the law is wrong. */
    ROBUST
}
