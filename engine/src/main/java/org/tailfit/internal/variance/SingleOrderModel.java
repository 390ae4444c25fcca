package org.tailfit.internal.variance;

import java.util.Optional;

/** A variance model that exists only at the order (1,1). */
interface SingleOrderModel extends VarianceModel {
    @Override
    default Order order() {
        return Order.FIRST;
    }

    @Override
    default VarianceModel withOrder(Order order) {
        return this;
    }

    @Override
    default Optional<String> objection(Order order) {
        return order.equals(Order.FIRST) ? Optional.empty() : Optional.of("has only the order 1,1");
    }
}
