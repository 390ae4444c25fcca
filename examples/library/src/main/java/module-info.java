module org.example.risk {
    requires org.tailfit;
}
