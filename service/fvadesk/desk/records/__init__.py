"""What every use case stands on: ids, versions, retries and the cache."""
